// Schedules build tasks that depend on each other over machines of different speeds, critical path first.
package build_farm;

import java.util.Arrays;

public class Main {
  static final int PROJECTS = 1800;
  static final int TASKS = 2000;
  static final int MACHINES = 12;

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

  static abstract class Task {
    long size;
    Task[] dependents = new Task[2];
    int dependentCount = 0, waitingFor = 0;
    long urgency = 0;

    Task(long size) { this.size = size; }

    abstract long timeOn(Machine machine);

    void precede(Task later) {
      if (this.dependentCount == this.dependents.length) {
        this.dependents = Arrays.copyOf(this.dependents, 2 * this.dependentCount);
      }
      this.dependents[this.dependentCount] = later;
      this.dependentCount++;
      later.waitingFor++;
    }

    void rank() {
      long longest = 0;
      for (int i = 0; i < this.dependentCount; i++) longest = Math.max(longest, this.dependents[i].urgency);
      this.urgency = this.size + longest;
    }
  }

  static class Compile extends Task {
    Compile(long size) { super(size); }
    long timeOn(Machine machine) { return 1 + this.size * 4 / machine.cpu; }
  }

  static class Archive extends Task {
    Archive(long size) { super(size); }
    long timeOn(Machine machine) { return 5 + this.size * 2 / machine.disk; }
  }

  static class Test extends Compile {
    Test(long size) { super(size); }
    long timeOn(Machine machine) { return super.timeOn(machine) + 20 / machine.disk; }
  }

  static class Machine {
    long cpu, disk;
    Task current;
    long freeAt = 0, busy = 0;

    Machine(long cpu, long disk) {
      this.cpu = cpu;
      this.disk = disk;
    }

    boolean isIdle() { return this.current == null; }

    void start(Task task, long now) {
      long time = task.timeOn(this);
      this.current = task;
      this.freeAt = now + time;
      this.busy += time;
    }
  }

  static class Farm {
    Machine[] machines = new Machine[MACHINES];
    Task[] ready = new Task[TASKS];
    int readyCount = 0, running = 0;
    long now = 0;

    Farm() {
      for (int i = 0; i < MACHINES; i++) this.machines[i] = new Machine(2 + i % 5, 1 + i % 3);
    }

    // Keeps the ready tasks sorted, with the most urgent last.
    void release(Task task) {
      int i = this.readyCount;
      while (i > 0 && this.ready[i - 1].urgency > task.urgency) {
        this.ready[i] = this.ready[i - 1];
        i--;
      }
      this.ready[i] = task;
      this.readyCount++;
    }

    void dispatch() {
      this.readyCount--;
      Task task = this.ready[this.readyCount];
      Machine best = null;
      for (var machine : this.machines) {
        if (machine.isIdle() && (best == null || task.timeOn(machine) < task.timeOn(best))) best = machine;
      }
      best.start(task, this.now);
      this.running++;
    }

    void finishNext() {
      Machine first = null;
      for (var machine : this.machines) {
        if (!machine.isIdle() && (first == null || machine.freeAt < first.freeAt)) first = machine;
      }
      Task task = first.current;
      first.current = null;
      this.now = first.freeAt;
      this.running--;
      for (int i = 0; i < task.dependentCount; i++) {
        Task later = task.dependents[i];
        later.waitingFor--;
        if (later.waitingFor == 0) this.release(later);
      }
    }

    void build(Task[] tasks) {
      for (int i = tasks.length - 1; i >= 0; i--) tasks[i].rank();
      for (var task : tasks) {
        if (task.waitingFor == 0) this.release(task);
      }
      while (this.readyCount > 0 || this.running > 0) {
        if (this.readyCount > 0 && this.running < MACHINES) this.dispatch();
        else this.finishNext();
      }
    }
  }

  static Task[] randomProject(Rng rng) {
    Task[] tasks = new Task[TASKS];
    for (int i = 0; i < TASKS; i++) {
      long size = 10 + rng.next(200);
      int kind = rng.next(6);
      if (kind == 0) tasks[i] = new Archive(size);
      else if (kind == 1) tasks[i] = new Test(size);
      else tasks[i] = new Compile(size);
      for (int n = Math.min(i, rng.next(5)); n > 0; n--) tasks[i - 1 - rng.next(Math.min(i, 100))].precede(tasks[i]);
    }
    return tasks;
  }

  public static void main(String[] args) {
    Rng rng = new Rng(404);
    Farm farm = new Farm();
    for (int project = 0; project < PROJECTS; project++) farm.build(randomProject(rng));
    long checksum = 0;
    for (var machine : farm.machines) checksum = (checksum * 31 + machine.busy) % 1000000007;
    System.out.println("finished at " + farm.now);
    System.out.println("load checksum " + checksum);
  }
}
