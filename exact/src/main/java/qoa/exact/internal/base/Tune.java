package qoa.exact.internal.base;

public final class Tune {
  public static double p(String n, double d) {
    return Double.parseDouble(System.getProperty(n, "" + d));
  }

  public static final boolean LOG = Boolean.getBoolean("log");
  public static double done, depths;
  public static long leaves;
  static final long T = System.nanoTime();

  public static void log(String s) {
    if (LOG) System.err.printf("%.3f %s%n", (System.nanoTime() - T) / 1e9, s);
  }
}
