package org.countwise.fit.store;

import org.countwise.fit.FitSettings;
import org.countwise.support.Rig;
import org.countwise.support.bus.Upgrade;

/** The fit service's stores, on a database in memory. */
public record Stores(FitStore store, Revisions revisions, JobQueue queue, FitCatalogue catalogue) {
    public static Stores on(Rig rig, Upgrade upgrade) {
        FitDatabase schema = new FitDatabase(rig.settings());
        schema.migrate(null, rig.lifecycle);
        return new Stores(
                new FitStore(schema, upgrade),
                new Revisions(schema, upgrade),
                new JobQueue(schema, rig.settings(FitSettings.class)),
                new FitCatalogue(schema, rig.settings(FitSettings.class)));
    }
}
