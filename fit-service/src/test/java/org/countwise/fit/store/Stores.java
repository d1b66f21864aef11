package org.countwise.fit.store;

import org.countwise.fit.FitSettings;
import org.countwise.support.Rig;
import org.countwise.support.bus.Replicas;

/** The fit service's stores, on a database in memory. */
public record Stores(FitStore store, Revisions revisions, JobQueue queue, FitCatalogue catalogue, HeldWork held, SimulationStore simulations) {

    public static Stores on(Rig rig, Replicas replicas) {
        FitDatabase schema = new FitDatabase(rig.settings());
        schema.migrate(null, rig.lifecycle);
        HeldWork held = new HeldWork(schema, replicas);
        Revisions revisions = new Revisions(schema, held);
        return new Stores(
                new FitStore(schema, revisions),
                revisions,
                new JobQueue(schema, rig.settings(FitSettings.class)),
                new FitCatalogue(schema, rig.settings(FitSettings.class), held), held, new SimulationStore(schema));
    }
}
