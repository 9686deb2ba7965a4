package io.quarkiverse.actions.deployment.discover;

import io.vertx.core.json.JsonObject;
import java.net.InetAddress;
import java.sql.Blob;
import java.sql.Clob;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.hibernate.type.SqlTypes;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.DotName;
import org.jboss.jandex.Type;

/** Knows the mappings that Hibernate Reactive accepts at start-up, but fails to write on PostgreSQL, or writes wrongly. */
record UnwritableMappings(TypeIndex types) {

    /** How to change the mapping, if it is one of those. {@code stored} is the type after any converter. */
    Optional<String> cureFor(Type stored, List<AnnotationInstance> annotations) {
        int code = annotations.stream()
                .filter(annotation -> MappingAnnotations.nameOf(annotation).equals("JdbcTypeCode"))
                .mapToInt(annotation -> annotation.value().asInt())
                .findFirst()
                .orElse(SqlTypes.NULL);
        List<String> names =
                annotations.stream().map(MappingAnnotations::nameOf).toList();
        boolean ownType = code != SqlTypes.NULL || names.contains("JdbcType") || names.contains("Type");
        boolean many =
                stored.kind() == Type.Kind.ARRAY || types.isSubclass(stored, DotName.createSimple(Collection.class));
        if ((names.contains("Lob") && !ownType)
                || TypeIndex.is(stored, Blob.class)
                || TypeIndex.is(stored, Clob.class)) {
            return Optional.of(
                    "Hibernate Reactive cannot write a large object. Map a byte[] to a bytea column, or a String to a text column, without @Lob.");
        } else if (code == SqlTypes.JSON_ARRAY || (code == SqlTypes.JSON && many)) {
            return Optional.of(
                    "Hibernate Reactive reads and writes only JSON objects. Remove @JdbcTypeCode to use an SQL array, put the list inside a class of your own, or convert it to a String with an AttributeConverter.");
        } else if (code == SqlTypes.JSON && TypeIndex.is(stored, JsonObject.class)) {
            return Optional.of(
                    "Remove @JdbcTypeCode: with it, Hibernate stores the fields of a JsonObject and not its content.");
        } else if (TypeIndex.is(stored, InetAddress.class) && (!ownType || code == SqlTypes.INET)) {
            return Optional.of("Hibernate Reactive cannot read or write inet. Add @JdbcTypeCode(SqlTypes.VARCHAR).");
        }
        return Optional.empty();
    }
}
