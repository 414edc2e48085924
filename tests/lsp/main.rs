//! `kawa lsp` as an editor meets it: each test talks to the real command over its standard input and output.
//!
//! In the texts, `$` marks the cursor.

mod completion;
mod editor;
mod generics;
mod messages;
mod modules;
mod navigation;
mod protocol;
mod rename;
mod sweeps;
mod switches;
mod views;

const SHAPES: &str = "\
// Anything with an area.
abstract class shape {
  private int secret;
  protected static final int most = 9;
  static int made() { return 0; }
  abstract double area();
  void constructor(int secret) { this.secret = secret; }
}
class square extends shape {
  double side;
  void constructor(double side, int id = 0) { super(id); this.side = side; }
  double area() { return this.side * this.side; }
  void grow(int by) { }
  void grow(double by, bool twice) { }
}
class disc extends shape {
  double area() { return 3.14; }
}
";

/// A program with these classes, and `body` as its `main`.
fn with_shapes(body: &str) -> String {
    format!("{SHAPES}main {{\n  square s = new square(2.0);\n  {body}\n}}\n")
}
