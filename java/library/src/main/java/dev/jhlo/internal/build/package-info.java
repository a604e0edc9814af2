/**
 * What the builder's calls do: scopes, lambdas, broadcasting, and the operations that are several.
 */
@NullMarked
package dev.jhlo.internal.build;

import org.jspecify.annotations.NullMarked;
