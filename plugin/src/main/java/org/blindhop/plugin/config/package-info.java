/**
 * Reading the config maps that procedures take, with errors that name the key, the value and the
 * cure.
 *
 * <p>Offered to users: reading a {@code ConfigMap}. The rest is internal.
 */
@NullMarked
package org.blindhop.plugin.config;

import org.jspecify.annotations.NullMarked;
