// Compiles a small Forth program to instructions and runs them on a machine with two stacks.
package forth_machine;

public class Main {
  static final String SOURCE = ": gcd begin dup while swap over mod repeat drop ; "
    + ": coprimes 0 swap 0 do 10000 random 1 + 10000 random 1 + gcd 1 = + loop ; "
    + ": scatter 0 do 100000 random i ! loop ; "
    + ": order dup @ over 1 + @ over over > if rot swap over ! 1 + ! else drop drop drop then ; "
    + ": bubble dup 1 do dup i - 0 do i order loop loop drop ; "
    + ": digest 0 swap 0 do 31 * i @ + 1000003 mod loop ; "
    + ": fib dup 1 > if dup 1 - fib swap 2 - fib + then ; "
    + ": start 500000 coprimes . 2500 dup scatter dup bubble digest . 32 fib . ;";

  enum Op {
    ADD, SUBTRACT, MULTIPLY, MOD, GREATER, EQUAL, DUP, DROP, SWAP, OVER, ROT, FETCH, STORE, INDEX, RANDOM, PRINT,
    RETURN, PUSH, CALL, JUMP, JUMP_IF_ZERO, DO, LOOP
  }

  // The words for the first values of Op, in the same order.
  static final String[] PRIMITIVES = {
    "+", "-", "*", "mod", ">", "=", "dup", "drop", "swap", "over", "rot", "@", "!", "i", "random", ".", ";"
  };

  static class Rng {
    private long state;

    Rng(long seed) {
      this.state = seed;
    }

    int next(int bound) {
      this.state = this.state * 48271 % 2147483647;
      return (int) (this.state % bound);
    }
  }

  static class Stack {
    private long[] items = new long[256];
    private int size = 0;

    void push(long value) {
      this.items[this.size] = value;
      this.size++;
    }

    long pop() {
      this.size--;
      return this.items[this.size];
    }

    long peek(int depth) { return this.items[this.size - 1 - depth]; }
  }

  static class Instruction {
    Op op;
    int operand;

    Instruction(Op op, int operand) {
      this.op = op;
      this.operand = operand;
    }
  }

  static class Compiler {
    Instruction[] code = new Instruction[512];
    int size = 0;
    private String[] names = new String[32];
    private int[] addresses = new int[32];
    private int defined = 0;
    private Stack open = new Stack();

    int emit(Op op, int operand) {
      this.code[this.size] = new Instruction(op, operand);
      this.size++;
      return this.size - 1;
    }

    void patch(int jump) { this.code[jump].operand = this.size; }

    void define(String name) {
      this.names[this.defined] = name;
      this.addresses[this.defined] = this.size;
      this.defined++;
    }

    int addressOf(String name) {
      for (int i = 0; i < this.defined; i++) {
        if (this.names[i].equals(name)) return this.addresses[i];
      }
      throw new IllegalStateException("unknown word " + name);
    }

    void compilePlain(String word) {
      for (int i = 0; i < PRIMITIVES.length; i++) {
        if (PRIMITIVES[i].equals(word)) {
          this.emit(Op.values()[i], 0);
          return;
        }
      }
      if (Character.isDigit(word.charAt(0))) this.emit(Op.PUSH, Integer.parseInt(word));
      else this.emit(Op.CALL, this.addressOf(word));
    }

    void compileWord(String word) {
      switch (word) {
        case "if", "while" -> this.open.push(this.emit(Op.JUMP_IF_ZERO, 0));
        case "else" -> {
          int test = (int) this.open.pop();
          this.open.push(this.emit(Op.JUMP, 0));
          this.patch(test);
        }
        case "then" -> this.patch((int) this.open.pop());
        case "begin" -> this.open.push(this.size);
        case "repeat" -> {
          int test = (int) this.open.pop();
          this.emit(Op.JUMP, (int) this.open.pop());
          this.patch(test);
        }
        case "do" -> this.open.push(this.emit(Op.DO, 0) + 1);
        case "loop" -> this.emit(Op.LOOP, (int) this.open.pop());
        default -> this.compilePlain(word);
      }
    }

    void compile(String source) {
      boolean naming = false;
      for (var word : source.split(" ")) {
        if (naming) this.define(word);
        else if (!word.equals(":")) this.compileWord(word);
        naming = word.equals(":");
      }
    }
  }

  static class Machine {
    private Stack data = new Stack(), returns = new Stack();
    private long[] memory = new long[4096];
    private Rng rng = new Rng(1970);
    private int next = 0;
    long steps = 0;

    void swap() {
      long top = this.data.pop(), below = this.data.pop();
      this.data.push(top);
      this.data.push(below);
    }

    void rotate() {
      long third = this.data.pop(), second = this.data.pop(), first = this.data.pop();
      this.data.push(second);
      this.data.push(third);
      this.data.push(first);
    }

    void loop(int start) {
      long index = this.returns.pop() + 1;
      if (index < this.returns.peek(0)) {
        this.returns.push(index);
        this.next = start;
      } else {
        this.returns.pop();
      }
    }

    void execute(Instruction instruction) {
      Stack data = this.data;
      switch (instruction.op) {
        case ADD -> data.push(data.pop() + data.pop());
        case SUBTRACT -> data.push(-data.pop() + data.pop());
        case MULTIPLY -> data.push(data.pop() * data.pop());
        case MOD -> {
          long divisor = data.pop();
          data.push(data.pop() % divisor);
        }
        case GREATER -> data.push(data.pop() < data.pop() ? 1 : 0);
        case EQUAL -> data.push(data.pop() == data.pop() ? 1 : 0);
        case DUP -> data.push(data.peek(0));
        case DROP -> data.pop();
        case SWAP -> this.swap();
        case OVER -> data.push(data.peek(1));
        case ROT -> this.rotate();
        case FETCH -> data.push(this.memory[(int) data.pop()]);
        case STORE -> this.memory[(int) data.pop()] = data.pop();
        case INDEX -> data.push(this.returns.peek(0));
        case RANDOM -> data.push(this.rng.next((int) data.pop()));
        case PRINT -> System.out.println("result " + data.pop());
        case RETURN -> this.next = (int) this.returns.pop();
        case PUSH -> data.push(instruction.operand);
        case CALL -> {
          this.returns.push(this.next);
          this.next = instruction.operand;
        }
        case JUMP -> this.next = instruction.operand;
        case JUMP_IF_ZERO -> this.next = data.pop() == 0 ? instruction.operand : this.next;
        case DO -> {
          long first = data.pop();
          this.returns.push(data.pop());
          this.returns.push(first);
        }
        case LOOP -> this.loop(instruction.operand);
      }
    }

    void run(Instruction[] code, int start) {
      this.returns.push(-1);
      this.next = start;
      while (this.next >= 0) {
        this.next++;
        this.steps++;
        this.execute(code[this.next - 1]);
      }
    }
  }

  public static void main(String[] args) {
    Compiler compiler = new Compiler();
    compiler.compile(SOURCE);
    Machine machine = new Machine();
    machine.run(compiler.code, compiler.addressOf("start"));
    System.out.println("instructions " + compiler.size + ", steps " + machine.steps);
  }
}
