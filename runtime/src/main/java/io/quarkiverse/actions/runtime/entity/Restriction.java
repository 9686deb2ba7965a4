package io.quarkiverse.actions.runtime.entity;

import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One condition on the rows of a {@link SetDefinition}. Its HQL refers to the entity by the alias {@code this}. */
sealed interface Restriction {

    String render(HqlBuilder hql);

    /** Whether it is certain to read only the entity's own table. */
    boolean isLocal();

    /** An HQL condition as the application wrote it. */
    record Condition(String text, List<@Nullable Object> values) implements Restriction {

        private static final Pattern OTHER_TABLES = Pattern.compile(
                "(?<!\\bthis)\\.(?!\\d)|\\b(select|from|size|member|empty|exists|elements)\\b",
                Pattern.CASE_INSENSITIVE);

        @Override
        public String render(HqlBuilder hql) {
            return hql.fragment(text, values);
        }

        @Override
        public boolean isLocal() {
            return !OTHER_TABLES.matcher(text).find();
        }
    }

    /**
     * The rows with these ids, or with these values of another unique attribute. Results keep the order of the keys.
     */
    record Keys(KeyShape shape, List<EntityKey> keys) implements Restriction {

        Keys and(Keys other) {
            return new Keys(
                    shape,
                    keys.stream().filter(new HashSet<>(other.keys)::contains).toList());
        }

        @Override
        public String render(HqlBuilder hql) {
            return shape.matching("this", keys, hql);
        }

        @Override
        public boolean isLocal() {
            return true;
        }
    }

    /** The rows that refer to one object. */
    record Reference(String association, KeyShape target, EntityKey id) implements Restriction {

        @Override
        public String render(HqlBuilder hql) {
            return target.matching("this." + association, List.of(id), hql);
        }

        @Override
        public boolean isLocal() {
            return false;
        }
    }

    /** The rows of a set of another entity in the same hierarchy. */
    record Subset(SetDefinition<?> set) implements Restriction {

        @Override
        public String render(HqlBuilder hql) {
            String columns = set.type().id().columns("this");
            return "(" + columns + ") in (select " + columns + set.from(hql) + ")";
        }

        @Override
        public boolean isLocal() {
            return false;
        }
    }

    /** The rows of a set of a subclass, together with all rows that are not instances of that subclass. */
    record SubsetOrOther(SetDefinition<?> set) implements Restriction {

        @Override
        public String render(HqlBuilder hql) {
            return "not (" + new Subset(SetDefinition.all(set.entity())).render(hql) + ") or "
                    + new Subset(set).render(hql);
        }

        @Override
        public boolean isLocal() {
            return false;
        }
    }

    /** The rows that those of another set refer to. */
    record Related(SetDefinition<?> owners, String association, KeyShape target) implements Restriction {

        @Override
        public String render(HqlBuilder hql) {
            KeyShape ownerId = owners.type().id();
            return "(" + target.columns("this") + ") in (select " + target.columns("target_") + " from "
                    + owners.type().hqlName() + " owner_ join owner_." + association + " target_ where ("
                    + ownerId.columns("owner_") + ") in (select " + ownerId.columns("this") + owners.from(hql) + "))";
        }

        @Override
        public boolean isLocal() {
            return false;
        }
    }
}
