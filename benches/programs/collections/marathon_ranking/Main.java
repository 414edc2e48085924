// Sorts the runners of random marathons by name, by time, and by club and age, with lambdas.
package marathon_ranking;

import java.util.ArrayList;
import java.util.List;

public class Main {
  static final int RACES = 31;
  static final int RUNNERS = 30000;
  static final String[] SYLLABLES = {"an", "bel", "cor", "du", "el", "fa", "gi", "lou", "mar", "no", "ri", "tin"};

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

  static class Runner {
    long bib, age, club, seconds;
    String name = "";

    Runner(long bib, Rng rng) {
      this.bib = bib;
      this.age = 18 + rng.next(55);
      this.club = rng.next(300);
      this.seconds = 7500 + rng.next(14000);
      for (int i = 0; i < 4; i++) this.name += SYLLABLES[rng.next(SYLLABLES.length)];
    }
  }

  static class Race {
    List<Runner> runners = new ArrayList<Runner>();

    Race(Rng rng) {
      for (int bib = 1; bib <= RUNNERS; bib++) this.runners.add(new Runner(bib, rng));
    }

    void sortByName() {
      this.runners.sort((a, b) -> a.name.compareTo(b.name));
    }

    void sortByTime() {
      this.runners.sort((a, b) -> Long.compare(a.seconds, b.seconds));
    }

    void sortByClubThenOldest() {
      this.runners.sort((a, b) -> {
        if (a.club != b.club) return Long.compare(a.club, b.club);
        return Long.compare(b.age, a.age);
      });
    }

    long checksum(long seed) {
      long sum = seed;
      for (var runner : this.runners) sum = (sum * 31 + runner.bib) % 1000000007;
      return sum;
    }
  }

  public static void main(String[] args) {
    Rng rng = new Rng(42195);
    long byName = 0, byTime = 0, byClub = 0;
    String winner = "";
    for (int i = 0; i < RACES; i++) {
      Race race = new Race(rng);
      race.sortByName();
      byName = race.checksum(byName);
      race.sortByTime();
      byTime = race.checksum(byTime);
      winner = race.runners.get(0).name;
      race.sortByClubThenOldest();
      byClub = race.checksum(byClub);
    }
    System.out.println("by name " + byName);
    System.out.println("by time " + byTime);
    System.out.println("by club " + byClub);
    System.out.println("last winner " + winner);
  }
}
