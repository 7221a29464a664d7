package qoa.exact.internal.base;

/**
 * Positive numbers in a long, laid out as a double is, but with 24 bits of fraction and the rest
 * for the exponent. They hold e^(V / temperature), which is far beyond a double. Adding {@link
 * #exponent}s multiplies by powers of two.
 */
public final class Wide {
  private static final int FRACTION_BITS = 24;
  private static final int DROPPED_BITS = 52 - FRACTION_BITS;

  /** What doubles a number. */
  public static final long OCTAVE = 1L << FRACTION_BITS;

  public static final long ONE = 1023 * OCTAVE;

  /** Numbers stay between this and its negative, so that no sum of three overflows. */
  public static final long MOST = 1L << 60;

  public static final long ZERO = -2 * MOST;

  /** Beside 1, a smaller number is lost in any sum. */
  public static final long NEGLIGIBLE = ONE - 64 * OCTAVE;

  private Wide() {}

  public static long of(double value) {
    return Double.doubleToRawLongBits(value) >>> DROPPED_BITS;
  }

  /** Raises a number that is too small for a double to the one that gives 0, with no branch. */
  public static long atLeastNothing(long number) {
    return number & ~(number >> 63);
  }

  /** For a number in the range of a double. */
  public static double toDouble(long number) {
    return Double.longBitsToDouble(number << DROPPED_BITS);
  }

  public static long times(long left, long right) {
    return Math.min(MOST, of(fraction(left) * fraction(right)) + exponent(left) + exponent(right));
  }

  public static long exponent(long number) {
    return (number & -OCTAVE) - ONE;
  }

  /** From 1 up to 2. */
  public static double fraction(long number) {
    return Double.longBitsToDouble(((number & (OCTAVE - 1)) | ONE) << DROPPED_BITS);
  }

  public static long exp2(double power) {
    double most = (double) (MOST / OCTAVE);
    double kept = power > most ? most : power > -most ? power : -most;
    double whole = Math.rint(kept);
    return of(Series.exp2(kept - whole)) + ((long) whole) * OCTAVE;
  }

  public static double log2(long number) {
    return (double) (exponent(number) >> FRACTION_BITS) + Series.log2(fraction(number));
  }
}
