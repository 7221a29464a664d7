package qoa.instances.format.internal.text;

import java.util.List;
import java.util.Optional;

/** Files that are not text, told by their first bytes, each with the way to convert it. */
final class BinaryFiles {
  private record Kind(String start, String refusal) {}

  private static final String SAVE_AS_CSV = "; save the sheet as CSV";
  private static final String UNPACK = ", and qoa unpacks only gzip; unpack it first";
  private static final List<Kind> KINDS =
      List.of(
          new Kind(
              "PK\3\4",
              "is a spreadsheet workbook (xlsx, ods) or a zip archive"
                  + SAVE_AS_CSV
                  + ", or unpack the archive"),
          new Kind("\320\317\021\340", "is an Excel workbook (xls)" + SAVE_AS_CSV),
          new Kind(
              "MATLAB 5.0 MAT-file",
              "is a binary MATLAB file; save the matrix A with writematrix(full(A), 'A.csv')"),
          new Kind(
              "MATLAB 7.3 MAT-file",
              "is a binary MATLAB file; save the matrix A with writematrix(full(A), 'A.csv')"),
          new Kind(
              "\223NUMPY", "is a binary NumPy file; save the array A with savetxt('A.txt', A)"),
          new Kind("BZh91AY&SY", "is packed with bzip2" + UNPACK),
          new Kind("\3757zXZ", "is packed with xz" + UNPACK));

  private BinaryFiles() {}

  /** Why a file is refused whose first bytes, read as ISO 8859-1, are these. */
  static Optional<String> refusal(String start) {
    return KINDS.stream().filter(kind -> start.startsWith(kind.start)).map(Kind::refusal).findAny();
  }
}
