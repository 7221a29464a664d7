package qoa.verify.cli.internal.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShellTest {
  @AfterEach
  void forgetTheLauncher() {
    System.clearProperty("qoa.launcher");
  }

  /**
   * The cases with quotes and backslashes follow the tests of Java's own parser, in cmdtoargs.c.
   */
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          C:\\fields\\a.json => C:\\fields\\a.json
          --algorithm=git => --algorithm=git
          --external=mine=py mine.py {out} => "--external=mine=py mine.py {out}"
          it's => "it's"
          a&b|c>d^e*.json => "a&b|c>d^e*.json"
          C:\\TEST A\\ => "C:\\TEST A\\\\"
          "a b c" => \"""a b c\"""
          a\\"b => "a\\\\""b"
          %PATH% 5% => ^%"PATH"^%" 5"^%
          `` => ""
          """)
  void underTheWindowsLauncherCommandsAreForCmd(String word, String quoted) {
    System.setProperty("qoa.launcher", "C:\\my tools\\qoa.bat");
    assertThat(Shell.qoa(List.of(word))).isEqualTo("\"C:\\my tools\\qoa.bat\" " + quoted);
  }

  @Test
  void underTheOtherTheyAreForSh() {
    System.setProperty("qoa.launcher", "/c/my tools/qoa");
    assertThat(Shell.qoa(List.of("it's"))).isEqualTo("'/c/my tools/qoa' 'it'\\''s'");
  }
}
