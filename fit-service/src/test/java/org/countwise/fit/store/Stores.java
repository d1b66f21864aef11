package org.countwise.fit.store;

import org.countwise.fit.FitSettings;
import org.countwise.support.Rig;

/** The fit service's stores, on a database in memory. */
public record Stores(FitStore store, JobQueue queue, FitCatalogue catalogue) {
    public static Stores on(Rig rig) {
        FitDatabase schema = new FitDatabase(rig.settings());
        schema.migrate(null, rig.lifecycle);
        return new Stores(
                new FitStore(schema), new JobQueue(schema, rig.settings(FitSettings.class)), new FitCatalogue(schema));
    }
}
