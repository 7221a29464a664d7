/**
 * The results folder: its files, and how it is resumed, extended and merged. It uses {@code
 * comparison}.
 */
@NullMarked
package qoa.verify.internal.folder;

import org.jspecify.annotations.NullMarked;
