/** The three services in one process, with an embedded broker and database. */
@NullMarked
package org.countwise.cli.server;

import org.jspecify.annotations.NullMarked;
