// Schedules exams into sessions: the most constrained go first, and then moves and swaps spare the students.
#include <limits.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { EXAMS = 400, STUDENTS = 5000, COURSES_EACH = 5, DEPARTMENTS = 10, SESSIONS = 30, SEATS = 1000 };
enum { ATTEMPTS = 600000, STRAIN_GAPS = 6 };

// What a student suffers from two exams that are this many sessions apart.
static const int STRAIN[STRAIN_GAPS] = {1000, 16, 8, 4, 2, 1};

static int64_t rng_state = 2406;

static int rng_next(int bound) {
  rng_state = rng_state * 48271 % 2147483647;
  return (int)(rng_state % bound);
}

typedef struct Exam Exam;
typedef struct { const Exam *other; int students; } Conflict;
struct Exam { int candidates, session, conflict_count; Conflict conflicts[EXAMS]; };

static Exam exams[EXAMS];
static int seated[SESSIONS], changes;

static void share_student(Exam *exam, const Exam *other) {
  for (int i = 0; i < exam->conflict_count; i++)
    if (exam->conflicts[i].other == other) {
      exam->conflicts[i].students++;
      return;
    }
  exam->conflicts[exam->conflict_count++] = (Conflict){other, 1};
}

static int cost_in(const Exam *exam, int session) {
  int cost = 0;
  for (int i = 0; i < exam->conflict_count; i++) {
    const Conflict *conflict = &exam->conflicts[i];
    if (conflict->other->session < 0) continue;
    int gap = abs(session - conflict->other->session);
    if (gap < STRAIN_GAPS) cost += STRAIN[gap] * conflict->students;
  }
  return cost;
}

static int pressure_of(const Exam *exam) {
  int students = 0;
  for (int i = 0; i < exam->conflict_count; i++)
    if (exam->conflicts[i].other->session >= 0) students += exam->conflicts[i].students;
  return students + exam->candidates;
}

// A student takes one course from each group of the department, and sometimes goes elsewhere for it.
static void enrol(int department) {
  int group_size = EXAMS / DEPARTMENTS / COURSES_EACH;
  Exam *chosen[COURSES_EACH];
  for (int i = 0; i < COURSES_EACH; i++) {
    int host = rng_next(10) == 0 ? rng_next(DEPARTMENTS) : department;
    chosen[i] = &exams[(host * COURSES_EACH + i) * group_size + rng_next(group_size)];
    chosen[i]->candidates++;
    for (int j = 0; j < i; j++) {
      share_student(chosen[i], chosen[j]);
      share_student(chosen[j], chosen[i]);
    }
  }
}

static bool has_room(int session, int extra) { return seated[session] + extra <= SEATS; }

static void place(Exam *exam, int session) {
  if (exam->session >= 0) seated[exam->session] -= exam->candidates;
  exam->session = session;
  seated[session] += exam->candidates;
}

static Exam *most_constrained(void) {
  Exam *best = NULL;
  int highest = -1;
  for (Exam *exam = exams; exam < exams + EXAMS; exam++) {
    if (exam->session >= 0) continue;
    int pressure = pressure_of(exam);
    if (pressure > highest) {
      highest = pressure;
      best = exam;
    }
  }
  return best;
}

static int cheapest_session(const Exam *exam) {
  int best = -1, lowest = INT_MAX;
  for (int session = 0; session < SESSIONS; session++) {
    if (!has_room(session, exam->candidates)) continue;
    int cost = cost_in(exam, session);
    if (cost < lowest) {
      lowest = cost;
      best = session;
    }
  }
  return best;
}

static void try_move(Exam *exam, int session, int tolerance) {
  if (session == exam->session || !has_room(session, exam->candidates)) return;
  if (cost_in(exam, session) - cost_in(exam, exam->session) > tolerance) return;
  place(exam, session);
  changes++;
}

static void try_swap(Exam *a, Exam *b, int tolerance) {
  int first = a->session, second = b->session, extra = b->candidates - a->candidates;
  if (first == second || !has_room(first, extra) || !has_room(second, -extra)) return;
  int change = cost_in(a, second) - cost_in(a, first);
  place(a, second);
  change += cost_in(b, first) - cost_in(b, second);
  if (change > tolerance) {
    place(a, first);
  } else {
    place(b, first);
    changes++;
  }
}

static int total_cost(void) {
  int total = 0;
  for (int i = 0; i < EXAMS; i++) total += cost_in(&exams[i], exams[i].session);
  return total / 2;
}

int main(void) {
  for (int i = 0; i < EXAMS; i++) exams[i].session = -1;
  for (int student = 0; student < STUDENTS; student++) enrol(student % DEPARTMENTS);
  for (int i = 0; i < EXAMS; i++) {
    Exam *exam = most_constrained();
    place(exam, cheapest_session(exam));
  }
  printf("draft cost %d\n", total_cost());
  for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
    int tolerance = (ATTEMPTS - attempt) / (ATTEMPTS / 100);
    Exam *exam = &exams[rng_next(EXAMS)];
    if (attempt % 3 == 0) try_swap(exam, &exams[rng_next(EXAMS)], tolerance);
    else try_move(exam, rng_next(SESSIONS), tolerance);
  }
  int most = 0;
  for (int i = 0; i < SESSIONS; i++)
    if (seated[i] > most) most = seated[i];
  printf("final cost %d\nchanges %d\nfullest session %d\n", total_cost(), changes, most);
  return 0;
}
