/**
 * Charts, drawings and tables in the forms that a page and a paper need: SVG, PDF, HTML, Markdown
 * and LaTeX. It is given plain numbers and networks, and uses nothing else of {@code qoa.verify}.
 */
@NullMarked
package qoa.verify.internal.figures;

import org.jspecify.annotations.NullMarked;
