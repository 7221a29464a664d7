/** Reports, charts, tables and drawings, all made from stored rows and schedules. */
@NullMarked
package qoa.verify.report;

import org.jspecify.annotations.NullMarked;
