package qoa.exact.internal.clauses;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

public final class Cdcl {
  static double p(String n, double d) {
    return Double.parseDouble(System.getProperty(n, "" + d));
  }

  static final double DECAY = p("DECAY", 0.95),
      MARGIN = p("MARGIN", 1.1),
      MINRESTART = p("MINRESTART", 2),
      REDUCE = p("REDUCE", 300),
      TIER2 = p("TIER2", 6),
      KEEP = p("KEEP", 0.25),
      SIDE = p("SIDE", 0),
      REUSE = p("REUSE", 1),
      SHRINK = p("SHRINK", 0);
  static final int NONE = -1, PAIR = -2;
  final int n;
  final byte[] value;
  final int[] level, reason, ra, rb, trail, levelStart;
  public final byte[] phase;
  public final byte[] forced;
  public final double[] bias;
  int trailSize, head, depth;
  int[] arena = new int[1 << 16];
  int arenaSize;
  int[][] watches;
  int[] watchSize;
  final int[][] groupsOf, members;
  final int[] condition, firstTrue;
  final int[][] conditionOf;
  final double[] activity;
  double bump = 1;
  final int[] heap, pos;
  int heapSize;
  boolean dead;
  int[] learnts = new int[1024];
  int learntCount;
  public long conflicts, props, lits;

  public Cdcl(Formula f) {
    n = f.variables();
    value = new byte[2 * n];
    level = new int[n];
    reason = new int[n];
    ra = new int[n];
    rb = new int[n];
    trail = new int[n];
    levelStart = new int[n + 1];
    phase = new byte[n];
    forced = new byte[n];
    bias = new double[n];
    Arrays.fill(bias, 1);
    Arrays.fill(phase, (byte) 1);
    watches = new int[2 * n][4];
    watchSize = new int[2 * n];
    activity = new double[n];
    heap = new int[n];
    pos = new int[n];
    for (int v = 0; v < n; v++) {
      heap[v] = v;
      pos[v] = v;
      activity[v] = v * 1e-9;
    }
    heapSize = n;
    for (int v = 0; v < n; v++) up(v);
    seen = new byte[n];
    learnt = new int[n + 1];
    marked = new int[n];
    stamp = new long[n + 1];
    int G = f.groups().size();
    members = new int[G][];
    condition = new int[G];
    firstTrue = new int[G];
    List<List<Integer>> a = new ArrayList<>(), b = new ArrayList<>();
    for (int i = 0; i < 2 * n; i++) {
      a.add(new ArrayList<>());
      b.add(new ArrayList<>());
    }
    for (int g = 0; g < G; g++) {
      members[g] = f.groups().get(g).members();
      condition[g] = f.groups().get(g).condition();
      firstTrue[g] = 1;
      b.get(condition[g]).add(g);
      for (int m : members[g]) a.get(m).add(g);
    }
    groupsOf = a.stream().map(l -> l.stream().mapToInt(x -> x).toArray()).toArray(int[][]::new);
    conditionOf = b.stream().map(l -> l.stream().mapToInt(x -> x).toArray()).toArray(int[][]::new);
    for (int[] c : f.clauses()) {
      if (c.length == 1) {
        if (value[c[0]] < 0) dead = true;
        else if (value[c[0]] == 0) assign(c[0], NONE, 0, 0);
      } else add(c, c.length, 0);
    }
  }

  // clause: size, glue, used, literals
  int add(int[] c, int size, int glue) {
    if (size == 2) {
      watch(c[0], c[1], PAIR);
      watch(c[1], c[0], PAIR);
      return PAIR;
    }
    if (arenaSize + size + 3 > arena.length)
      arena = Arrays.copyOf(arena, 2 * (arenaSize + size + 3));
    int r = arenaSize;
    arena[r] = size;
    arena[r + 1] = glue;
    arena[r + 2] = 1;
    System.arraycopy(c, 0, arena, r + 3, size);
    arenaSize += size + 3;
    watch(c[0], c[1], r);
    watch(c[1], c[0], r);
    if (glue > 0) {
      if (learntCount == learnts.length) learnts = Arrays.copyOf(learnts, 2 * learntCount);
      learnts[learntCount++] = r;
    }
    return r;
  }

  void watch(int l, int blocker, int r) {
    int s = watchSize[l];
    if (s == watches[l].length) watches[l] = Arrays.copyOf(watches[l], 2 * s);
    watches[l][s] = blocker;
    watches[l][s + 1] = r;
    watchSize[l] = s + 2;
  }

  void assign(int l, int r, int a, int b) {
    int v = l >> 1;
    value[l] = 1;
    value[l ^ 1] = -1;
    level[v] = depth;
    reason[v] = r;
    ra[v] = a;
    rb[v] = b;
    trail[trailSize++] = l;
  }

  final int[] small = new int[3];
  int groupHead;

  int clash(int a, int b, int c) {
    small[0] = a;
    small[1] = b;
    small[2] = c;
    return PAIR;
  }

  int propagate() {
    byte[] value = this.value;
    int[] arena = this.arena;
    while (head < trailSize) {
      int t = trail[head++];
      props++;
      for (int g : groupsOf[t]) {
        int y = firstTrue[g], c = condition[g];
        if (y != t && value[y] > 0) {
          if (value[c] > 0) return clash(c ^ 1, y ^ 1, t ^ 1);
          if (value[c] == 0) assign(c ^ 1, PAIR, y ^ 1, t ^ 1);
        } else {
          firstTrue[g] = t;
          if (value[c] > 0 && exclude(g, t)) return PAIR;
        }
      }
      for (int g : conditionOf[t])
        if (value[firstTrue[g]] > 0 && exclude(g, firstTrue[g])) return PAIR;
      int f = t ^ 1;
      int[] w = watches[f];
      int size = watchSize[f], j = 0, conflict = NONE, i = 0;
      outer:
      while (i < size) {
        int b = w[j++] = w[i++], r = w[j++] = w[i++];
        if (value[b] > 0) continue;
        if (r == PAIR) {
          if (value[b] < 0) {
            conflict = clash(b, f, 1);
            break;
          }
          assign(b, PAIR, f, 1);
          continue;
        }
        int other = arena[r + 3] ^ arena[r + 4] ^ f;
        if (value[other] > 0) {
          w[j - 2] = other;
          continue;
        }
        for (int k = r + 5, e = r + 3 + arena[r]; k < e; k++) {
          int l = arena[k];
          if (value[l] >= 0) {
            if (value[l] > 0) {
              w[j - 2] = l;
            } else {
              arena[r + 3] = other;
              arena[r + 4] = l;
              arena[k] = f;
              watch(l, other, r);
              j -= 2;
            }
            continue outer;
          }
        }
        if (value[other] < 0) {
          conflict = r;
          break;
        }
        assign(other, r, 0, 0);
      }
      while (i < size) w[j++] = w[i++];
      watchSize[f] = j;
      if (conflict != NONE) return conflict;
    }
    return NONE;
  }

  boolean exclude(int g, int t) {
    int c = condition[g];
    for (int m : members[g])
      if (m != t) {
        if (value[m] > 0) {
          clash(c ^ 1, t ^ 1, m ^ 1);
          return true;
        }
        if (value[m] == 0) assign(m ^ 1, PAIR, c ^ 1, t ^ 1);
      }
    return false;
  }

  final byte[] seen;
  final int[] learnt, marked;
  int learntSize, markedSize, open;
  final long[] stamp;
  long clock;

  void visit(int l) {
    int v = l >> 1;
    if (seen[v] == 0 && level[v] > 0) {
      seen[v] = 1;
      marked[markedSize++] = v;
      bump(v);
      if (level[v] == depth) open++;
      else learnt[learntSize++] = l;
    }
  }

  void bump(int v) {
    if ((activity[v] += bump * bias[v]) > 1e100) {
      for (int i = 0; i < n; i++) activity[i] *= 1e-100;
      bump *= 1e-100;
    }
    if (pos[v] >= 0) up(pos[v]);
  }

  int glue(int[] a, int from, int to) {
    clock++;
    int g = 0;
    for (int k = from; k < to; k++) {
      int l = level[a[k] >> 1];
      if (stamp[l] != clock) {
        stamp[l] = clock;
        g++;
      }
    }
    return g;
  }

  void visitClause(int r) {
    if (arena[r + 1] > 2) {
      int g = glue(arena, r + 3, r + 3 + arena[r]);
      if (g < arena[r + 1]) arena[r + 1] = g;
      arena[r + 2] = arena[r + 1] <= TIER2 ? 2 : 1;
    }
    for (int k = r + 3, e = k + arena[r]; k < e; k++) visit(arena[k]);
  }

  boolean implied(int l, int d) {
    int v = l >> 1;
    if (level[v] == 0 || (d > 0 && seen[v] == 1) || seen[v] == 2) return true;
    if (reason[v] == NONE || seen[v] == 3 || stamp[level[v]] != clock || d > 200) return false;
    boolean ok = true;
    int r = reason[v];
    if (r == PAIR) ok = implied(ra[v], d + 1) && implied(rb[v], d + 1);
    else
      for (int k = r + 3, e = k + arena[r]; k < e && ok; k++)
        if (arena[k] >> 1 != v) ok = implied(arena[k], d + 1);
    if (d > 0) {
      seen[v] = (byte) (ok ? 2 : 3);
      marked[markedSize++] = v;
    }
    return ok;
  }

  double fast, slow;

  void learn(int conflict) {
    learntSize = 1;
    open = 0;
    markedSize = 0;
    if (conflict == PAIR) {
      visit(small[0]);
      visit(small[1]);
      visit(small[2]);
    } else visitClause(conflict);
    int i = trailSize, t;
    while (true) {
      do t = trail[--i];
      while (seen[t >> 1] == 0);
      if (--open == 0) break;
      int v = t >> 1;
      if (reason[v] == PAIR) {
        visit(ra[v]);
        visit(rb[v]);
      } else visitClause(reason[v]);
    }
    learnt[0] = t ^ 1;
    int g = glue(learnt, 1, learntSize) + 1, j = 1;
    for (int k = 1; k < learntSize; k++) if (!implied(learnt[k], 0)) learnt[j++] = learnt[k];
    learntSize = j;
    lits += j;
    if (SIDE > 0)
      for (int k = 1; k < learntSize; k++) {
        int v = learnt[k] >> 1, r = reason[v];
        if (r == PAIR) {
          side(ra[v]);
          side(rb[v]);
        } else if (r >= 0) for (int q = r + 3, e = q + arena[r]; q < e; q++) side(arena[q]);
      }
    while (markedSize > 0) seen[marked[--markedSize]] = 0;
    int back = 0;
    for (int k = 1; k < learntSize; k++)
      if (level[learnt[k] >> 1] > back) {
        back = level[learnt[k] >> 1];
        int x = learnt[1];
        learnt[1] = learnt[k];
        learnt[k] = x;
      }
    backtrack(back);
    if (learntSize == 1) assign(learnt[0], NONE, 0, 0);
    else assign(learnt[0], add(learnt, learntSize, g), learnt[1], 1);
    bump /= DECAY;
    fast += (g - fast) / 33;
    slow += (g - slow) / Math.min(conflicts, 10000);
  }

  void side(int l) {
    int v = l >> 1;
    if (seen[v] == 0 && level[v] > 0) {
      seen[v] = 1;
      marked[markedSize++] = v;
      bump(v);
    }
  }

  void backtrack(int to) {
    if (depth <= to) return;
    for (int i = trailSize - 1; i >= levelStart[to]; i--) {
      int l = trail[i], v = l >> 1;
      value[l] = 0;
      value[l ^ 1] = 0;
      phase[v] = (byte) (l & 1);
      if (pos[v] < 0) {
        heap[heapSize] = v;
        pos[v] = heapSize;
        up(heapSize++);
      }
    }
    trailSize = head = levelStart[to];
    depth = to;
  }

  void up(int i) {
    int v = heap[i];
    double a = activity[v];
    while (i > 0 && activity[heap[(i - 1) >> 1]] < a) {
      heap[i] = heap[(i - 1) >> 1];
      pos[heap[i]] = i;
      i = (i - 1) >> 1;
    }
    heap[i] = v;
    pos[v] = i;
  }

  void pop() {
    pos[heap[0]] = -1;
    int v = heap[--heapSize];
    if (heapSize == 0) return;
    double a = activity[v];
    int i = 0;
    for (int c = 1; c < heapSize; c = 2 * i + 1) {
      if (c + 1 < heapSize && activity[heap[c + 1]] > activity[heap[c]]) c++;
      if (activity[heap[c]] <= a) break;
      heap[i] = heap[c];
      pos[heap[i]] = i;
      i = c;
    }
    heap[i] = v;
    pos[v] = i;
  }

  int next() {
    while (heapSize > 0 && value[2 * heap[0]] != 0) pop();
    return heapSize == 0 ? -1 : heap[0];
  }

  void reduce() {
    backtrack(0);
    long[] keys = new long[learntCount];
    int c = 0;
    for (int i = 0; i < learntCount; i++) {
      int r = learnts[i];
      if (arena[r + 2] > 0) arena[r + 2]--;
      else if (arena[r + 1] > 2)
        keys[c++] =
            (long) Math.min(arena[r + 1], 1000) << 50 | (long) Math.min(arena[r], 100000) << 32 | r;
    }
    Arrays.sort(keys, 0, c);
    for (int i = (int) (c * KEEP); i < c; i++) arena[(int) keys[i] + 1] = -1;
    for (int l = 0; l < 2 * n; l++) {
      int j = 0;
      int[] w = watches[l];
      for (int i = 0; i < watchSize[l]; i += 2)
        if (w[i + 1] == PAIR && value[w[i]] <= 0) {
          w[j++] = w[i];
          w[j++] = PAIR;
        }
      watchSize[l] = j;
    }
    int end = arenaSize;
    arenaSize = 0;
    learntCount = 0;
    for (int r = 0; r < end; ) {
      int s = arena[r], g = arena[r + 1], u = arena[r + 2], k = 0;
      boolean sat = g < 0;
      for (int i = 0; i < s && !sat; i++) {
        int l = arena[r + 3 + i];
        sat = value[l] > 0;
        if (value[l] == 0) learnt[k++] = l;
      }
      r += s + 3;
      if (!sat) {
        int q = add(learnt, k, g);
        if (q >= 0) arena[q + 2] = u;
      }
    }
  }

  public int solve(double seconds) {
    long end = System.nanoTime() + (long) (seconds * 1e9),
        nextReduce = (long) REDUCE,
        reductions = 0,
        lastRestart = 0;
    if (dead) return -1;
    while (true) {
      int c = propagate();
      if (c != NONE) {
        conflicts++;
        if (depth == 0) return -1;
        learn(c);
        if ((conflicts & 1023) == 0 && System.nanoTime() > end) return 0;
        continue;
      }
      if (conflicts >= nextReduce) {
        if (depth > 0) {
          backtrack(0);
          continue;
        }
        reduce();
        nextReduce = conflicts + (long) (REDUCE * (1 + Math.sqrt(++reductions) * 3));
      }
      int v = next();
      if (v < 0) return 1;
      if (conflicts - lastRestart >= MINRESTART && fast > MARGIN * slow) {
        lastRestart = conflicts;
        int keep = 0;
        while (REUSE > 0 && keep < depth && activity[trail[levelStart[keep]] >> 1] > activity[v])
          keep++;
        backtrack(keep);
        v = next();
      }
      levelStart[depth++] = trailSize;
      assign(2 * v + (forced[v] > 0 ? 0 : forced[v] < 0 ? 1 : phase[v]), NONE, 0, 0);
    }
  }
}
