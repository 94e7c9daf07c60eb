/* Encodes a colour sequence of bars, and measures its subcarrier. */
#include <stdio.h>

#include <backporch/backporch.h>

int main(void)
{
    bp_encode_options encoding = bp_encode_options_default();
    encoding.input.path = "pattern:bars75";
    encoding.cvbs_path = "bars.u16";
    encoding.encoder.dds_mode = BP_DDS_FREE;
    const bp_measure_options measuring = {.capture.path = "bars.u16"};
    bp_report *report = NULL;
    bp_error error;
    if (bp_encode(&encoding, NULL, NULL, &error) != BP_OK ||
        bp_measure(&measuring, NULL, &report, &error) != BP_OK) {
        (void)fprintf(stderr, "%s\n", error.message);
        return 2;
    }
    const bp_measurement *found = bp_report_find(report, "subcarrier_error_hz");
    const int printed =
        printf("Backporch %s: the subcarrier is off by %.2f Hz\n", bp_version(), found->value);
    bp_report_destroy(report);
    return printed < 0 ? 2 : 0;
}
