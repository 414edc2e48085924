package binary_trees;

final class Main {
    static final class Tree {
        Tree left;
        Tree right;

        long size() {
            return left == null ? 1 : 1 + left.size() + right.size();
        }
    }

    static Tree grow(long depth) {
        Tree tree = new Tree();
        if (depth > 0) {
            tree.left = grow(depth - 1);
            tree.right = grow(depth - 1);
        }
        return tree;
    }

    public static void main(String[] args) {
        Tree kept = grow(18);
        for (long depth = 4, rounds = 262144; depth <= 16; depth += 4, rounds /= 16) {
            long total = 0;
            for (long i = 0; i < rounds; i++) {
                total += grow(depth).size();
            }
            System.out.println(total);
        }
        System.out.println(kept.size());
    }
}
