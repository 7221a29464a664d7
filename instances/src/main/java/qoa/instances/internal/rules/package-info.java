/**
 * The rules beyond problem Z, as types. Code that depends on a rule asks for the {@link
 * qoa.instances.internal.rules.Shape}s that it forbids and the {@link
 * qoa.instances.internal.rules.Shortcut}s that it leaves true, and never for its name. It is no
 * part of the API.
 */
@NullMarked
package qoa.instances.internal.rules;

import org.jspecify.annotations.NullMarked;
