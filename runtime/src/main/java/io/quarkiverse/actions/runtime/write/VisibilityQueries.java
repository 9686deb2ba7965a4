package io.quarkiverse.actions.runtime.write;

import static java.util.stream.Collectors.toSet;
import static org.hibernate.reactive.util.impl.CompletionStages.completedFuture;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.regex.Pattern;
import org.hibernate.annotations.SQLRestriction;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.metamodel.mapping.internal.EntityCollectionPart;
import org.hibernate.reactive.session.ReactiveSession;

/**
 * Queries which rows a session would see now, with its restrictions and filters applied. No query here loads an entity
 * into the session.
 */
record VisibilityQueries(SessionImplementor session) {

    private static final Pattern WORD = Pattern.compile("'[^']*'|([\\p{L}_][\\p{L}\\d_]*)");
    private static final Set<String> OPERATORS = Set.of("and", "or", "not", "is", "in", "null", "true", "false");

    /**
     * Whether a soft delete, a filter or a restriction may have hidden a row since it was read. If its mapped columns
     * are {@code unchanged}, a restriction on only those columns cannot have done so. If that restriction hides the
     * row, it did so from the start, and the application has read the row on purpose.
     */
    boolean mayBeHidden(EntityColumns entity, boolean unchanged) {
        return entity.persister.getSoftDeleteMapping() != null
                || entity.persister.isAffectedByEnabledFilters(session.getLoadQueryInfluencers(), true)
                || (entity.persister.getRootEntityDescriptor().hasWhereRestrictions()
                        && !(unchanged && restrictsMappedColumnsOnly(entity)));
    }

    private static boolean restrictsMappedColumnsOnly(EntityColumns entity) {
        Set<String> mapped = entity.attributes.stream()
                .flatMap(attribute -> attribute.columns().stream())
                .map(column -> column.getSelectionExpression().toLowerCase(Locale.ROOT))
                .collect(toSet());
        for (Class<?> type = entity.persister.getMappedClass(); type != null; type = type.getSuperclass()) {
            SQLRestriction restriction = type.getDeclaredAnnotation(SQLRestriction.class);
            if (restriction != null) {
                return WORD.matcher(restriction.value().toLowerCase(Locale.ROOT))
                        .results()
                        .map(match -> match.group(1))
                        .allMatch(word -> word == null || mapped.contains(word) || OPERATORS.contains(word));
            }
        }
        return false;
    }

    CompletionStage<Long> count(EntityColumns entity, List<Object> objects) {
        return objects.isEmpty()
                ? completedFuture(0L)
                : ((ReactiveSession) session)
                        .createReactiveQuery(
                                "select count(*) from " + entity.persister.getEntityName() + " o where o in :objects",
                                Long.class)
                        .setParameterList("objects", objects)
                        .getReactiveSingleResult();
    }

    CompletionStage<Boolean> hasTarget(TrackedEntity owner, StoredAttribute association) {
        return select("1, 1", owner, association.path(), "").thenApply(rows -> !rows.isEmpty());
    }

    /** The map key, if any, and the element of each row of a collection. An entity is returned as its id. */
    CompletionStage<List<Object[]>> elements(TrackedEntity owner, PluralAttributeMapping collection) {
        boolean map = CollectionRows.isMap(collection);
        String role = collection.getCollectionDescriptor().getRole();
        String declaring =
                collection.getCollectionDescriptor().getOwnerEntityPersister().getEntityName();
        return select(
                (map ? "key(e), " : "1, ")
                        + (collection.getElementDescriptor() instanceof EntityCollectionPart ? "id(e)" : "e"),
                owner,
                role.substring(declaring.length() + 1),
                !map && collection.getIndexDescriptor() != null ? " order by index(e)" : "");
    }

    private CompletionStage<List<Object[]>> select(String what, TrackedEntity owner, String path, String order) {
        return ((ReactiveSession) session)
                .createReactiveQuery(
                        "select " + what + " from " + owner.entry.getEntityName() + " o join o." + path
                                + " e where o = :owner" + order,
                        Object[].class)
                .setParameter("owner", owner.object)
                .getReactiveResultList();
    }
}
