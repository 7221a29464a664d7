package qoa.heuristic;

import java.util.Arrays;

/** A growing stack of ints, which keeps walks of deep trees off the call stack. */
final class IntStack {
  private int[] items = new int[32];
  private int size;

  void push(int item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, 2 * size);
    }
    items[size++] = item;
  }

  int pop() {
    return items[--size];
  }

  int get(int index) {
    return items[index];
  }

  int size() {
    return size;
  }

  boolean isEmpty() {
    return size == 0;
  }

  void truncate(int newSize) {
    size = newSize;
  }
}
