// Scales Cb Y Cr Y to levels. Without hue there are no cross terms, and nothing saturates.
module bp_matrix (
    input  wire               clk,
    input  wire               reset,
    input  wire               ntsc,
    input  wire               picture,
    input  wire [1:0]         place,
    input  wire [9:0]         data,
    output wire signed [15:0] y,
    output wire signed [15:0] u,
    output wire signed [15:0] v
);
    `include "bp_mul.vh"

    reg [9:0] cb, cr;

    always @(posedge clk)
        if (reset) {cb, cr} <= {10'd512, 10'd512};
        else if (picture && place == 0) cb <= data;
        else if (picture && place == 2) cr <= data;

    assign y = mul({{1'b0, data} - 11'd64, 5'd0}, ntsc ? 9688 : 10264) + (ntsc ? 16'sd672 : 16'sd0);
    assign u = mul({cb - 10'd512, 6'd0}, ntsc ? 4138 : 4384);
    assign v = mul({cr - 10'd512, 6'd0}, ntsc ? 5836 : 6183);
endmodule
