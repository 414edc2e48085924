package bank;

/** An account that never goes below zero. */
class Account {
    private static int opened;
    private final String owner;
    protected double balance;
    private int operations;
    private boolean frozen;

    public Account(String owner) {
        this.owner = owner;
        ++opened;
    }

    public Account(String owner, double balance) {
        this(owner);
        deposit(balance);
    }

    public void deposit(double amount) {
        balance += amount; // no fee
        operations++;
    }

    public boolean withdraw(double amount) throws Exception {
        if (frozen || amount > balance) return false;
        balance = balance - amount;
        return true;
    }

    public boolean belongsTo(String name) {
        return owner.equals(name);
    }

    public String describe() {
        return owner + " (" + owner.length() + "): " + balance + " after " + operations;
    }

    public static int count() { return opened; }
}

class Savings extends Account {
    public Savings() {
        super("Grace", 100);
    }

    @Override
    public void deposit(double amount) {
        super.deposit(Math.max(amount, 10));
    }
}

public class Bank {
    private static final int TRIES = 2;

    private static void print(Account account) {
        System.out.println(account.describe());
    }

    public static void main(String[] args) throws Exception {
        Account[] accounts = {new Account("Ada"), new Savings()};
        for (Account account : accounts) {
            for (int i = 0; i < TRIES; ++i) account.deposit(5);
            if (!account.withdraw(50)) System.out.println("refused");
            print(account);
        }
        System.out.println(Account.count() + " " + accounts[0].belongsTo("Ada"));
    }
}

// out: refused
// out: Ada (3): 10.0 after 2
// out: Grace (5): 70.0 after 3
// out: 2 true
