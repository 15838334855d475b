/**
 * The demo: two real Neo4j servers with the built jar, a generated payments graph, and a runner for
 * the example files.
 */
@NullMarked
package org.blindhop.examples;

import org.jspecify.annotations.NullMarked;
