/**
 * Computing on XOR shares: gates, arithmetic, the stocks that feed them, and the one place where a
 * value is opened.
 */
@NullMarked
package org.blindhop.protocols.engine;

import org.jspecify.annotations.NullMarked;
