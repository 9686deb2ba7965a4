package io.quarkiverse.actions.runtime.entity;

import io.quarkiverse.actions.runtime.model.ChangeModel;
import io.quarkiverse.actions.runtime.model.InputModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hibernate.generator.EventType;
import org.hibernate.generator.Generator;
import org.hibernate.generator.internal.TenantIdGeneration;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.EntityMappingType;
import org.hibernate.metamodel.mapping.ForeignKeyDescriptor;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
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
    public List<String> reasonsNotSaved(List<InputModel> inputs) {
        List<String> reasons = new ArrayList<>();
        reasonForEntity()
                .ifPresent(reason ->
                        reasons.add("Hibernate would not save this change to " + type.name() + ", because " + reason));
        for (InputModel input : inputs) {
            if (change.structures().containsKey(input.name())) {
                addReasonsForParts(input, input.name(), reasons);
            } else if (change.attributes().contains(input.name())) {
                reasonForAttribute(input.name()).ifPresent(reason -> reasons.add(message(input.name(), reason)));
            }
        }
        return reasons;
    }

    private void addReasonsForParts(InputModel input, String path, List<String> reasons) {
        Optional<String> reason = reasonNotSaved(path);
        reason.ifPresent(reasons::add);
        if (reason.isEmpty() && change.structures().containsKey(path)) {
            input.components().forEach(part -> addReasonsForParts(part, path + "." + part.name(), reasons));
        }
    }

    private Optional<String> reasonNotSaved(String path) {
        AttributeMapping attribute;
        try {
            List<AttributeMapping> steps = type.attribute(path).steps();
            attribute = steps.get(steps.size() - 1);
        } catch (IllegalArgumentException unmapped) {
            return Optional.of(message(path, "it is not mapped"));
        }
        return reasonForPart(path, attribute).map(reason -> message(path, reason));
    }

    private static String message(String path, String reason) {
        return "Hibernate would not save '" + path + "', because " + reason;
    }

    private Optional<String> reasonForPart(String path, AttributeMapping attribute) {
        ChangeModel.Structure structure = change.structureOf(path);
        if (structure.isCollection() != attribute instanceof PluralAttributeMapping
                || (structure == ChangeModel.Structure.EMBEDDED && !(attribute instanceof EmbeddableValuedModelPart))) {
            return Optional.of("it is not mapped as its annotations say");
        } else if (attribute instanceof EmbeddableValuedModelPart embedded
                && embedded.getEmbeddableTypeDescriptor().isPolymorphic()) {
            return Optional.of("its embeddable has subclasses");
        } else if (structure != ChangeModel.Structure.VALUE
                || change.keyParts().contains(path)
                || !path.contains(".")) {
            return Optional.empty();
        } else if (isOverwritten(generatorOf(attribute))) {
            return Optional.of("its value is generated");
        }
        boolean inElementOrId = isInElementOrId(path);
        List<Boolean> written = new ArrayList<>();
        attribute.forEachSelectable((index, column) -> written.add(
                !column.isFormula() && (inElementOrId || (creates() ? column.isInsertable() : column.isUpdateable()))));
        return written.isEmpty() || written.contains(true)
                ? Optional.empty()
                : Optional.of(creates() ? "it is not insertable" : "it is not updatable");
    }

    /**
     * Hibernate looks a generator up by the attribute's position among those of the entity. A part of an embeddable has
     * its position in the embeddable, so it would get the generator of another attribute.
     */
    private static @Nullable Generator generatorOf(AttributeMapping attribute) {
        return attribute.getDeclaringType() instanceof EntityMappingType && !attribute.isEntityIdentifierMapping()
                ? attribute.getGenerator()
                : null;
    }

    private boolean isInElementOrId(String path) {
        return type.attribute(path).steps().stream()
                .anyMatch(step -> step.isEntityIdentifierMapping()
                        || (step instanceof PluralAttributeMapping plural
                                && plural.getElementDescriptor() instanceof EmbeddableValuedModelPart));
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
                && DerivedId.columnsOf(type.persister().getIdentifierMapping()).containsAll(DerivedId.columnsOf(toOne));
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
