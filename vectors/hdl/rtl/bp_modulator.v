// Gates the picture or the burst, modulates, adds sync, and rounds to the DACs' codes.
module bp_modulator (
    input  wire               ntsc,
    input  wire               in_burst,
    input  wire               minus_v,
    input  wire signed [15:0] base, gate, burst, y, u, v,
    input  wire signed [9:0]  sine, cosine,
    output wire [9:0]         cvbs, luma, chroma
);
    `include "bp_mul.vh"

    function [9:0] code_of(input signed [15:0] a, input signed [15:0] b);
        /* verilator lint_off UNUSEDSIGNAL */
        reg signed [16:0] sum;
        /* verilator lint_on UNUSEDSIGNAL */
        begin
            sum = a + b + 17'sd8;
            code_of = sum[16] ? 10'd0 : sum[15:14] != 0 ? 10'd1023 : sum[13:4];
        end
    endfunction

    wire signed [15:0] envelope = in_burst ? burst : gate;
    wire signed [15:0] u_keyed = mul(!in_burst ? u : ntsc ? -16'sd1796 : -16'sd1333, envelope);
    wire signed [15:0] v_gated = mul(!in_burst ? v : ntsc ? 16'sd0 : 16'sd1333, envelope);
    wire signed [15:0] v_keyed = minus_v ? -v_gated : v_gated;
    wire signed [15:0] luma_level = base + mul(y, gate);
    wire signed [15:0] chroma_level = mul(u_keyed, {sine, 6'd0}) + mul(v_keyed, {cosine, 6'd0});

    assign cvbs = code_of(luma_level, chroma_level);
    assign luma = code_of(luma_level, 0);
    assign chroma = code_of(8192, chroma_level);
endmodule
