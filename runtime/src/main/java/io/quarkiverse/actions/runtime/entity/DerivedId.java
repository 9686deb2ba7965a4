package io.quarkiverse.actions.runtime.entity;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.CompositeIdentifierMapping;
import org.hibernate.metamodel.mapping.EmbeddableMappingType;
import org.hibernate.metamodel.mapping.EntityMappingType;
import org.hibernate.metamodel.mapping.ForeignKeyDescriptor;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.internal.SingleAttributeIdentifierMapping;
import org.hibernate.metamodel.mapping.internal.ToOneAttributeMapping;

/** The parts of an embedded id that {@code @MapsId} copies from associations. Hibernate Reactive leaves them empty. */
public final class DerivedId {

    private final AttributeAccess id;
    private final Map<String, ToOneAttributeMapping> sources = new LinkedHashMap<>();

    private DerivedId(EntityMappingType entity, AttributeMapping idAttribute, EmbeddableMappingType parts) {
        this.id = new AttributeAccess(idAttribute, "");
        parts.forEachAttributeMapping(part -> entity.forEachAttributeMapping(attribute -> {
            if (attribute instanceof ToOneAttributeMapping toOne
                    && toOne.getSideNature() == ForeignKeyDescriptor.Nature.KEY
                    && toOne.isReferenceToPrimaryKey()
                    && !(part instanceof ToOneAttributeMapping)
                    && columnsOf(toOne).equals(columnsOf(part))) {
                sources.put(part.getAttributeName(), toOne);
            }
        }));
    }

    /** Empty unless the entity has such an id. */
    static Optional<DerivedId> of(EntityMappingType entity) {
        return entity.getIdentifierMapping() instanceof CompositeIdentifierMapping composite
                        && composite.getPartMappingType().getEmbeddedValueMapping()
                                instanceof SingleAttributeIdentifierMapping attribute
                ? Optional.of(new DerivedId(entity, attribute, composite.getPartMappingType()))
                        .filter(id -> !id.sources.isEmpty())
                : Optional.empty();
    }

    static Set<String> columnsOf(ModelPart part) {
        Set<String> columns = new HashSet<>();
        part.forEachSelectable((index, column) ->
                columns.add(column.getContainingTableExpression() + "." + column.getSelectionExpression()));
        return columns;
    }

    /** Copies the ids of the objects that a new one refers to into its own, as far as they have one yet. */
    public void fillIn(Object object) {
        Map<String, Object> parts = new HashMap<>();
        sources.forEach((part, toOne) -> Optional.ofNullable(toOne.getValue(object))
                .map(toOne.getEntityMappingType().getIdentifierMapping()::getIdentifier)
                .ifPresent(value -> parts.put(part, value)));
        id.write(object, id.withParts(id.read(object), parts));
    }
}
