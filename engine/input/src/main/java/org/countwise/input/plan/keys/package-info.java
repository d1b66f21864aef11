/**
 * The description of a plan: each key's name, type, default and help, and the words for each choice. The readers check a
 * plan against it. {@code PlanSchemaTest} writes {@code plan.schema.json} from it, and the web page takes its choices from
 * that schema. Start at {@code RootKeys}.
 *
 * <p>This package is written by hand rather than derived from the plan's records with a library such as victools. The
 * records do not have the shape of the file, where one key may take a value, a list or a map, and the readers would still
 * need their own list of keys, or reflection whenever the command starts.
 */
@NullMarked
package org.countwise.input.plan.keys;

import org.jspecify.annotations.NullMarked;
