// The half-band interpolator, from 13.5 to 27 MHz.
module bp_luma_filter (
    input  wire               odd,
    input  wire [16*18-1:0]   w,
    output wire signed [15:0] y
);
    `include "bp_mul.vh"

    wire signed [15:0] p [0:8];
    genvar k;
    generate
        for (k = 0; k < 9; k = k + 1) begin : pair
            assign p[k] = w[16*(8-k) +: 16] + w[16*(9+k) +: 16];
        end
    endgenerate

    assign y = !odd ? w[16*8 +: 16] : mul(p[0], 16384)
        + mul(p[1] - p[0], -6537) + mul(p[2] - p[0], 3499)
        + mul(p[3] - p[0], -2107) + mul(p[4] - p[0], 1282)
        + mul(p[5] - p[0], -769) + mul(p[6] - p[0], 423)
        + mul(p[7] - p[0], -219) + mul(p[8] - p[0], 98);
endmodule
