/** The routes of {@code META-INF/openapi.yaml}. Unless a method returns a stream, it runs on a worker thread and may block. */
@NullMarked
package io.chordstream.apiservice.routes;

import org.jspecify.annotations.NullMarked;
