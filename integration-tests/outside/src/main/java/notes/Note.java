package notes;

import io.quarkus.hibernate.reactive.panache.PanacheEntity;
import jakarta.persistence.Entity;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;

@Entity
public class Note extends PanacheEntity {

    @NotBlank
    @Size(max = 80)
    public String text;

    public boolean archived;
    public String reason;

    @Override
    public String toString() {
        return text;
    }
}
