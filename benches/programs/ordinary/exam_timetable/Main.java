// Schedules exams into sessions: the most constrained go first, and then moves and swaps spare the students.
package exam_timetable;

public class Main {
  static final int EXAMS = 400, STUDENTS = 5000, COURSES_EACH = 5, DEPARTMENTS = 10;
  static final int SESSIONS = 30, SEATS = 1000;
  static final int ATTEMPTS = 600000;

  // What a student suffers from two exams that are this many sessions apart.
  static final int[] STRAIN = {1000, 16, 8, 4, 2, 1};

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

  static class Conflict {
    Exam other;
    int students = 1;

    Conflict(Exam other) {
      this.other = other;
    }
  }

  static class Exam {
    int candidates = 0;
    int session = -1;
    Conflict[] conflicts = new Conflict[EXAMS];
    int conflictCount = 0;

    void shareStudentWith(Exam other) {
      for (int i = 0; i < this.conflictCount; i++) {
        if (this.conflicts[i].other == other) {
          this.conflicts[i].students++;
          return;
        }
      }
      this.conflicts[this.conflictCount] = new Conflict(other);
      this.conflictCount++;
    }

    boolean isPlaced() { return this.session >= 0; }

    int costIn(int session) {
      int cost = 0;
      for (int i = 0; i < this.conflictCount; i++) {
        Conflict conflict = this.conflicts[i];
        if (!conflict.other.isPlaced()) continue;
        int gap = Math.abs(session - conflict.other.session);
        if (gap < STRAIN.length) cost += STRAIN[gap] * conflict.students;
      }
      return cost;
    }

    int pressure() {
      int students = 0;
      for (int i = 0; i < this.conflictCount; i++) {
        if (this.conflicts[i].other.isPlaced()) students += this.conflicts[i].students;
      }
      return students + this.candidates;
    }
  }

  static class Timetable {
    Exam[] exams = new Exam[EXAMS];
    int[] seated = new int[SESSIONS];
    Rng rng;
    int changes = 0;

    Timetable(Rng rng) {
      this.rng = rng;
      for (int i = 0; i < EXAMS; i++) this.exams[i] = new Exam();
      for (int student = 0; student < STUDENTS; student++) this.enrol(student % DEPARTMENTS);
    }

    // A student takes one course from each group of the department, and sometimes goes elsewhere for it.
    void enrol(int department) {
      int groupSize = EXAMS / DEPARTMENTS / COURSES_EACH;
      Exam[] chosen = new Exam[COURSES_EACH];
      for (int i = 0; i < COURSES_EACH; i++) {
        int host = this.rng.next(10) == 0 ? this.rng.next(DEPARTMENTS) : department;
        chosen[i] = this.exams[(host * COURSES_EACH + i) * groupSize + this.rng.next(groupSize)];
        chosen[i].candidates++;
        for (int j = 0; j < i; j++) {
          chosen[i].shareStudentWith(chosen[j]);
          chosen[j].shareStudentWith(chosen[i]);
        }
      }
    }

    boolean hasRoom(int session, int extra) { return this.seated[session] + extra <= SEATS; }

    void place(Exam exam, int session) {
      if (exam.isPlaced()) this.seated[exam.session] -= exam.candidates;
      exam.session = session;
      this.seated[session] += exam.candidates;
    }

    Exam mostConstrained() {
      Exam best = null;
      int highest = -1;
      for (var exam : this.exams) {
        if (exam.isPlaced()) continue;
        int pressure = exam.pressure();
        if (pressure > highest) {
          highest = pressure;
          best = exam;
        }
      }
      return best;
    }

    int cheapestSession(Exam exam) {
      int best = -1, lowest = Integer.MAX_VALUE;
      for (int session = 0; session < SESSIONS; session++) {
        if (!this.hasRoom(session, exam.candidates)) continue;
        int cost = exam.costIn(session);
        if (cost < lowest) {
          lowest = cost;
          best = session;
        }
      }
      return best;
    }

    void draft() {
      for (int i = 0; i < EXAMS; i++) {
        Exam exam = this.mostConstrained();
        this.place(exam, this.cheapestSession(exam));
      }
    }

    void tryMove(Exam exam, int session, int tolerance) {
      if (session == exam.session || !this.hasRoom(session, exam.candidates)) return;
      if (exam.costIn(session) - exam.costIn(exam.session) > tolerance) return;
      this.place(exam, session);
      this.changes++;
    }

    void trySwap(Exam a, Exam b, int tolerance) {
      int first = a.session, second = b.session, extra = b.candidates - a.candidates;
      if (first == second || !this.hasRoom(first, extra) || !this.hasRoom(second, -extra)) return;
      int change = a.costIn(second) - a.costIn(first);
      this.place(a, second);
      change += b.costIn(first) - b.costIn(second);
      if (change > tolerance) {
        this.place(a, first);
      } else {
        this.place(b, first);
        this.changes++;
      }
    }

    void improve() {
      for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        int tolerance = (ATTEMPTS - attempt) / (ATTEMPTS / 100);
        Exam exam = this.exams[this.rng.next(EXAMS)];
        if (attempt % 3 == 0) this.trySwap(exam, this.exams[this.rng.next(EXAMS)], tolerance);
        else this.tryMove(exam, this.rng.next(SESSIONS), tolerance);
      }
    }

    int totalCost() {
      int total = 0;
      for (var exam : this.exams) total += exam.costIn(exam.session);
      return total / 2;
    }

    int fullestSession() {
      int most = 0;
      for (var count : this.seated) most = Math.max(most, count);
      return most;
    }
  }

  public static void main(String[] args) {
    Timetable timetable = new Timetable(new Rng(2406));
    timetable.draft();
    System.out.println("draft cost " + timetable.totalCost());
    timetable.improve();
    System.out.println("final cost " + timetable.totalCost());
    System.out.println("changes " + timetable.changes);
    System.out.println("fullest session " + timetable.fullestSession());
  }
}
