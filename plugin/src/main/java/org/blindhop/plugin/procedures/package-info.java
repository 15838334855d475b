/** The procedures and their columns: the interface that Cypher sees. */
@NullMarked
package org.blindhop.plugin.procedures;

import org.jspecify.annotations.NullMarked;
