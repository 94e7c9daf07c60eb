// An interpolator's shift register. The newest level has the highest bits.
module bp_delay_line #(parameter DEPTH = 2) (
    input  wire                clk,
    input  wire                reset,
    input  wire                shift,
    input  wire                picture,
    input  wire                first,  // of the line
    input  wire [15:0]         level,
    output reg  [16*DEPTH-1:0] levels
);
    always @(posedge clk)
        if (reset) levels <= 0;
        else if (shift && first) levels <= {DEPTH{level}};
        else if (shift) levels <= {picture ? level : levels[16*DEPTH-1 -: 16], levels[16*DEPTH-1:16]};
endmodule
