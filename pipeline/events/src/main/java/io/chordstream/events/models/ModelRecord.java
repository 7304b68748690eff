package io.chordstream.events.models;

import io.chordstream.text.PlainText;

/** A record of the models topic. Its key says what it is, and compaction keeps the last of each key. */
public sealed interface ModelRecord permits StoredModel, Activation, TrainingReport, TrainingProgress {
    String key();

    default byte[] value() {
        return JsonRecords.write(this);
    }

    /** Refuses a record that is of no known kind or schema, or that stands under another's key. */
    static ModelRecord read(String key, byte[] value) {
        int nameStart = key.indexOf('/') + 1;
        ModelRecord record = switch (key.substring(0, nameStart)) {
            case StoredModel.KEY_PREFIX ->
                new StoredModel(
                        ModelId.in(key.substring(nameStart))
                                .orElseThrow(() -> JsonRecords.refusal("its key is not file/NAME@VERSION")),
                        value);
            case Activation.KEY_PREFIX -> JsonRecords.read(value, Activation.class);
            case TrainingReport.KEY_PREFIX -> JsonRecords.read(value, TrainingReport.class);
            case TrainingProgress.KEY_PREFIX -> JsonRecords.read(value, TrainingProgress.class);
            default ->
                throw JsonRecords.refusal("its key " + PlainText.quote(key)
                        + " does not start with file/, active/, report/ or progress/");
        };
        if (!record.key().equals(key)) {
            throw JsonRecords.refusal("its key must be " + PlainText.quote(record.key()));
        }
        return record;
    }
}
