package io.quarkiverse.actions.runtime.entity;

import io.quarkiverse.actions.runtime.model.ChangeModel;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hibernate.generator.EventType;
import org.hibernate.generator.Generator;
import org.hibernate.generator.internal.TenantIdGeneration;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.ForeignKeyDescriptor;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.internal.ToOneAttributeMapping;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.persister.entity.mutation.EntityTableMapping;
import org.hibernate.sql.model.TableMapping;
import org.jspecify.annotations.Nullable;

/**
 * A start-up check against Hibernate's mapping: would it really save what an action declares that it creates, edits or
 * deletes?
 */
public record MappingCheck(EntityType<?> type, ChangeModel change) {

    /** One message for each change that would not be saved. */
    public List<String> reasonsNotSaved() {
        List<String> reasons = new ArrayList<>();
        reasonForEntity()
                .ifPresent(reason ->
                        reasons.add("Hibernate would not save this change to " + type.name() + ", because " + reason));
        for (String name : change.attributes()) {
            reasonForAttribute(name)
                    .ifPresent(reason -> reasons.add("Hibernate would not save '" + name + "', because " + reason));
        }
        return reasons;
    }

    private boolean creates() {
        return change.kind() == ChangeModel.Kind.CREATE;
    }

    private Optional<String> reasonForEntity() {
        EntityTableMapping table = type.persister().getIdentifierTableMapping();
        TableMapping.MutationDetails statement = switch (change.kind()) {
            case CREATE -> table.getInsertDetails();
            case DELETE -> table.getDeleteDetails();
            default -> table.getUpdateDetails();
        };
        if (table.getTableName().startsWith("(") && !type.isTablePerClass() && statement.getCustomSql() == null) {
            return Optional.of("it is mapped to a query");
        }
        return change.kind() == ChangeModel.Kind.EDIT && !type.persister().isMutable()
                ? Optional.of("it is immutable")
                : Optional.empty();
    }

    private Optional<String> reasonForAttribute(String name) {
        EntityPersister persister = type.persister();
        AttributeMapping attribute;
        try {
            attribute = type.attribute(name).steps().get(0);
        } catch (IllegalArgumentException unmapped) {
            return Optional.of("it is not mapped");
        }
        int position = List.of(persister.getPropertyNames()).indexOf(name);
        if (position < 0 || isStoredAsId(attribute)) {
            return creates() ? Optional.empty() : Optional.of("it is part of the id");
        } else if (persister.isVersioned() && position == persister.getVersionPropertyIndex()) {
            return Optional.of("it is the version");
        } else if (isOverwritten(attribute.getGenerator())) {
            return Optional.of("its value is generated");
        } else if (creates()) {
            return persister.getPropertyInsertability()[position]
                    ? Optional.empty()
                    : Optional.of("it is not insertable");
        }
        return persister.getPropertyUpdateability()[position] ? Optional.empty() : Optional.of("it is not updatable");
    }

    /** Whether the association is stored in the columns of the id, as one with {@code @MapsId} is. */
    private boolean isStoredAsId(AttributeMapping attribute) {
        return attribute instanceof ToOneAttributeMapping toOne
                && toOne.getSideNature() == ForeignKeyDescriptor.Nature.KEY
                && columnsOf(type.persister().getIdentifierMapping()).containsAll(columnsOf(toOne));
    }

    private static Set<String> columnsOf(ModelPart part) {
        Set<String> columns = new HashSet<>();
        part.forEachSelectable((index, column) ->
                columns.add(column.getContainingTableExpression() + "." + column.getSelectionExpression()));
        return columns;
    }

    /**
     * Whether a generator would replace the value that the application sets. The generator of a tenant id only checks
     * that value.
     */
    private boolean isOverwritten(@Nullable Generator generator) {
        return generator != null
                && generator.getEventTypes().contains(creates() ? EventType.INSERT : EventType.UPDATE)
                && !generator.allowMutation()
                && !(generator instanceof TenantIdGeneration);
    }
}
