package org.countwise.fit.store;

import org.countwise.fit.FitSettings;
import org.countwise.support.Rig;
import org.countwise.support.bus.Replicas;
import org.countwise.support.store.Database;

/** The fit service's stores, on a database in memory. */
public record Stores(
        FitStore store,
        Revisions revisions,
        JobQueue queue,
        FitCatalogue catalogue,
        HeldWork held,
        SimulationStore simulations,
        FitTrail trail,
        OverheardStatuses statuses,
        FitDatabase schema) {
    public Database database() {
        return schema.database;
    }

    public static Stores on(Rig rig, Replicas replicas) {
        FitDatabase schema = new FitDatabase(rig.settings());
        schema.migrate(null, rig.lifecycle);
        HeldWork held = new HeldWork(schema, replicas);
        FitTrail trail = new FitTrail(schema);
        Revisions revisions = new Revisions(schema, held, trail);
        FitStore store = new FitStore(schema, revisions, trail);
        return new Stores(
                store,
                revisions,
                new JobQueue(schema, rig.settings(FitSettings.class)),
                new FitCatalogue(schema, rig.settings(FitSettings.class), held, trail),
                held,
                new SimulationStore(schema, trail),
                trail,
                new OverheardStatuses(schema, store, trail),
                schema);
    }
}
