/**
 * The audit log, an append-only chain of JSON lines, and the entry that each request sent or
 * received makes in it.
 */
@NullMarked
package org.blindhop.bridge.audit;

import org.jspecify.annotations.NullMarked;
