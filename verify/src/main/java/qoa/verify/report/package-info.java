/**
 * Reports, charts, tables and drawings, all made from stored rows and schedules. It uses {@code
 * qoa.verify} and {@code reproduce}, and runs no algorithm.
 */
@NullMarked
package qoa.verify.report;

import org.jspecify.annotations.NullMarked;
