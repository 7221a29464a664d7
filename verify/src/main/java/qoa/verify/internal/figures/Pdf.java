package qoa.verify.internal.figures;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2DFontTextDrawer;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.util.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * A figure as a vector PDF of one page, as wide as a paper's column. It is PDF 1.4, which every
 * pdfLaTeX takes, with its font embedded. It has no date, so one figure always has the same bytes.
 */
final class Pdf {
  /** In points. */
  static final int COLUMN = 252;

  private Pdf() {}

  /**
   * Paints a picture of any size, and scales it to the column. The font's file serves one at a
   * time.
   *
   * @param kind by which a later run knows the file as ours
   */
  static synchronized byte[] of(
      String kind, double width, double height, Consumer<Graphics2D> painter) {
    try (PDDocument document = new PDDocument()) {
      PdfBoxGraphics2D graphics = new PdfBoxGraphics2D(document, (float) width, (float) height);
      graphics.setFontTextDrawer(embedding(PDType0Font.load(document, Typeface.file(), true)));
      graphics.setRenderingHint(
          RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
      painter.accept(graphics);
      graphics.dispose();
      float scale = (float) (COLUMN / width);
      PDPage page = new PDPage(new PDRectangle(COLUMN, scale * (float) height));
      document.addPage(page);
      try (PDPageContentStream content = new PDPageContentStream(document, page)) {
        content.transform(Matrix.getScaleInstance(scale, scale));
        content.drawForm(graphics.getXFormObject());
      }
      document.getDocumentInformation().setCreator("qoa " + kind);
      document.setDocumentId(0L);
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      document.save(bytes, CompressParameters.NO_COMPRESSION);
      return bytes.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Text in any other font is drawn as outlines, so that no font is named but not embedded. */
  private static PdfBoxGraphics2DFontTextDrawer embedding(PDFont embedded) {
    return new PdfBoxGraphics2DFontTextDrawer() {
      @Override
      protected boolean hasDynamicFontMapping() {
        return true;
      }

      @Override
      protected @Nullable PDFont mapFont(Font font, IFontTextDrawerEnv unused) {
        return font.getName().equals(Typeface.font("", 1).getName()) ? embedded : null;
      }
    };
  }
}
