/* The C model behind DPI-C, clock by clock. Simulators compile this as C or as C++. */
#include <stdio.h>

#include <backporch/encoder.h>

BP_LINKAGE void *backporch_open(const char *standard);
BP_LINKAGE int backporch_clock(void *model, int word, int *cvbs, int *luma, int *chroma);
BP_LINKAGE void backporch_close(void *model);

/* NULL after a message. "auto" detects the standard. */
void *backporch_open(const char *standard)
{
    bp_encoder_config config = bp_encoder_config_default();
    bp_encoder *encoder = NULL;
    bp_error error;
    if (bp_setting_parse(bp_setting_find(bp_encoder_settings(), "standard"), &config, standard,
                         &error) != BP_OK ||
        bp_encoder_create(&config, &encoder, &error) != BP_OK) {
        (void)fprintf(stderr, "%s\n", error.message);
    }
    return encoder;
}

/* Gives the codes of this clock, and takes its word. Returns a bp_status. */
int backporch_clock(void *model, int word, int *cvbs, int *luma, int *chroma)
{
    const uint16_t input = (uint16_t)word;
    uint16_t codes[3];
    const bp_channels out = {&codes[0], &codes[1], &codes[2]};
    const bp_status status = bp_encoder_run((bp_encoder *)model, &input, 1, &out, NULL);
    *cvbs = codes[0];
    *luma = codes[1];
    *chroma = codes[2];
    return (int)status;
}

void backporch_close(void *model)
{
    bp_encoder_destroy((bp_encoder *)model);
}
