// The four-phase interpolator, from 6.75 to 27 MHz.
module bp_chroma_filter (
    input  wire [1:0]         place,
    input  wire [16*6-1:0]    c,
    output wire signed [15:0] level
);
    `include "bp_mul.vh"

    reg [15:0] r0, r1, r3, r4, r5;
    always @*
        case (place)
            0: {r0, r1, r3, r4, r5} = {-16'd761, 16'd6276, 16'd6276, -16'd761, 16'd0};
            1: {r0, r1, r3, r4, r5} = {-16'd351, 16'd2233, 16'd11401, -16'd847, 16'd64};
            2: {r0, r1, r3, r4, r5} = {-16'd102, 16'd0, 16'd16486, 16'd0, -16'd102};
            3: {r0, r1, r3, r4, r5} = {16'd64, -16'd847, 16'd20268, 16'd2233, -16'd351};
        endcase

    wire [15:0] centre = c[47:32];
    assign level = centre + mul(c[15:0] - centre, r0) + mul(c[31:16] - centre, r1)
        + mul(c[63:48] - centre, r3) + mul(c[79:64] - centre, r4) + mul(c[95:80] - centre, r5);
endmodule
