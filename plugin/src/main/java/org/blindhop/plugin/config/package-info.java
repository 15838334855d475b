/**
 * Reading the config maps that procedures take, with errors that name the key, the value and the
 * cure.
 */
@NullMarked
package org.blindhop.plugin.config;

import org.jspecify.annotations.NullMarked;
