/**
 * Folders, locks and our JSON files, and which files are ours to replace. It uses only {@code
 * qoa.instances}.
 */
@NullMarked
package qoa.verify.internal.files;

import org.jspecify.annotations.NullMarked;
