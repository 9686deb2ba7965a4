package io.quarkiverse.actions.deployment;

import io.quarkiverse.actions.runtime.input.form.AddableRecordsModel;
import io.quarkus.builder.item.SimpleBuildItem;

/** The records that {@code @Customize} methods may add to forms. */
final class AddableRecordsBuildItem extends SimpleBuildItem {

    final AddableRecordsModel records;

    AddableRecordsBuildItem(AddableRecordsModel records) {
        this.records = records;
    }
}
