/** The pipeline over HTTP, and its web app. It holds nothing that the broker cannot restore. */
@NullMarked
package io.chordstream.apiservice;

import org.jspecify.annotations.NullMarked;
