package io.quarkiverse.actions.runtime.api;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.Serializers;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.entity.EntityType;
import java.io.IOException;
import org.hibernate.proxy.HibernateProxy;
import org.jspecify.annotations.Nullable;

/** Writes an entity, wherever it is in a result, as its key and label alone. */
final class EntityReferenceModule extends SimpleModule {

    private static final long serialVersionUID = 1L;

    private final transient EntityRegistry entities;

    EntityReferenceModule(EntityRegistry entities) {
        super("quarkus-actions-entities");
        this.entities = entities;
    }

    @Override
    public void setupModule(SetupContext context) {
        context.addSerializers(forEntities(new Reference()));
        context.addKeySerializers(forEntities(new MapKey()));
    }

    private Serializers forEntities(JsonSerializer<Object> serializer) {
        return new Serializers.Base() {
            @Override
            public @Nullable JsonSerializer<?> findSerializer(
                    SerializationConfig config, JavaType type, BeanDescription bean) {
                return type.isTypeOrSubTypeOf(HibernateProxy.class)
                                || entities.find(type.getRawClass()).isPresent()
                        ? serializer
                        : null;
            }
        };
    }

    private final class Reference extends JsonSerializer<Object> {

        @Override
        public void serialize(Object entity, JsonGenerator json, SerializerProvider provider) throws IOException {
            EntityType<?> type = entities.typeOf(entity).orElseThrow();
            json.writeStartObject();
            json.writeStringField("key", type.keyText(entity).orElse(null));
            json.writeStringField("label", type.label(entity));
            json.writeEndObject();
        }

        @Override
        public void serializeWithType(
                Object entity, JsonGenerator json, SerializerProvider provider, TypeSerializer ignored)
                throws IOException {
            serialize(entity, json, provider);
        }
    }

    private final class MapKey extends JsonSerializer<Object> {

        @Override
        public void serialize(Object entity, JsonGenerator json, SerializerProvider provider) throws IOException {
            json.writeFieldName(
                    entities.typeOf(entity).orElseThrow().keyText(entity).orElse(""));
        }
    }
}
