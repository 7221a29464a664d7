/** Tells the files that qoa writes from all others. Nothing here is part of the API. */
@NullMarked
package qoa.verify.internal;

import org.jspecify.annotations.NullMarked;
