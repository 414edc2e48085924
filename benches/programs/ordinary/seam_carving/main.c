// Shrinks a picture by removing its dullest seams of pixels, each one found by dynamic programming.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { WIDTH = 480, HEIGHT = 360, DISCS = 70, SIDE = WIDTH > HEIGHT ? WIDTH : HEIGHT };
enum { COLUMNS_REMOVED = 100, ROWS_REMOVED = 70 };

static int64_t rng_state = 2007;

static int rng_next(int bound) {
  rng_state = rng_state * 48271 % 2147483647;
  return (int)(rng_state % bound);
}

typedef struct { uint8_t red, green, blue; } Colour;
typedef struct { int width, height; Colour pixels[SIDE][SIDE]; } Picture;

static Picture upright, turned;
// The energy of the cheapest seam from the top row down to each pixel.
static int cost[SIDE][SIDE];

static int min(int a, int b) { return a < b ? a : b; }
static int max(int a, int b) { return a > b ? a : b; }

static int contrast(const Colour *a, const Colour *b) {
  return abs(a->red - b->red) + abs(a->green - b->green) + abs(a->blue - b->blue);
}

static Colour mix(Colour a, Colour b) {
  return (Colour){(a.red + b.red) / 2, (a.green + b.green) / 2, (a.blue + b.blue) / 2};
}

static void paint_sky(Picture *p) {
  for (int y = 0; y < p->height; y++)
    for (int x = 0; x < p->width; x++) {
      int red = 60 + rng_next(8), blue = 200 + rng_next(12);
      p->pixels[y][x] = (Colour){red, 90 + y / 4, blue};
    }
}

static void paint_disc(Picture *p, int centre_x, int centre_y, int radius, Colour colour) {
  for (int y = max(0, centre_y - radius); y <= min(p->height - 1, centre_y + radius); y++)
    for (int x = max(0, centre_x - radius); x <= min(p->width - 1, centre_x + radius); x++) {
      int dx = x - centre_x, dy = y - centre_y;
      if (dx * dx + dy * dy <= radius * radius) p->pixels[y][x] = mix(colour, p->pixels[y][x]);
    }
}

static inline int energy(const Picture *p, int x, int y) {
  return contrast(&p->pixels[y][max(x - 1, 0)], &p->pixels[y][min(x + 1, p->width - 1)]) +
         contrast(&p->pixels[max(y - 1, 0)][x], &p->pixels[min(y + 1, p->height - 1)][x]);
}

static void transpose(const Picture *from, Picture *to) {
  to->width = from->height;
  to->height = from->width;
  for (int y = 0; y < from->height; y++)
    for (int x = 0; x < from->width; x++) to->pixels[x][y] = from->pixels[y][x];
}

static int checksum(const Picture *p) {
  int sum = 0;
  for (int y = 0; y < p->height; y++)
    for (int x = 0; x < p->width; x++) {
      Colour c = p->pixels[y][x];
      sum = (sum * 31 + c.red + 3 * c.green + 7 * c.blue) % 1000003;
    }
  return sum;
}

static int cheapest_near(const int *row, int x, int width) {
  int best = x;
  if (x > 0 && row[x - 1] < row[best]) best = x - 1;
  if (x + 1 < width && row[x + 1] < row[best]) best = x + 1;
  return best;
}

static void fill_table(const Picture *p) {
  int width = p->width;
  for (int x = 0; x < width; x++) cost[0][x] = energy(p, x, 0);
  for (int y = 1; y < p->height; y++)
    for (int x = 0; x < width; x++) cost[y][x] = energy(p, x, y) + cost[y - 1][cheapest_near(cost[y - 1], x, width)];
}

static int trace_seam(const Picture *p, int *seam) {
  int bottom = p->height - 1, end = 0;
  for (int x = 1; x < p->width; x++)
    if (cost[bottom][x] < cost[bottom][end]) end = x;
  seam[bottom] = end;
  for (int y = bottom; y > 0; y--) seam[y - 1] = cheapest_near(cost[y - 1], seam[y], p->width);
  return cost[bottom][end];
}

static void carve(Picture *p, int seams) {
  int seam[SIDE], removed_energy = 0;
  for (int i = 0; i < seams; i++) {
    fill_table(p);
    removed_energy += trace_seam(p, seam);
    p->width--;
    for (int y = 0; y < p->height; y++) {
      Colour *gap = &p->pixels[y][seam[y]];
      memmove(gap, gap + 1, (size_t)(p->width - seam[y]) * sizeof *gap);
    }
  }
  printf("%d seams of energy %d\n", seams, removed_energy);
}

int main(void) {
  upright.width = WIDTH;
  upright.height = HEIGHT;
  paint_sky(&upright);
  for (int i = 0; i < DISCS; i++) {
    int red = rng_next(256), green = rng_next(256), blue = rng_next(256);
    int x = rng_next(WIDTH), y = rng_next(HEIGHT), radius = 5 + rng_next(30);
    paint_disc(&upright, x, y, radius, (Colour){red, green, blue});
  }
  carve(&upright, COLUMNS_REMOVED);
  transpose(&upright, &turned);
  carve(&turned, ROWS_REMOVED);
  transpose(&turned, &upright);
  printf("size %d by %d\nchecksum %d\n", upright.width, upright.height, checksum(&upright));
  return 0;
}
