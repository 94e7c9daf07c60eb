// The one multiplier: a level times a factor, rounded half up.
function signed [15:0] mul(input signed [15:0] a, input signed [15:0] factor);
    /* verilator lint_off UNUSEDSIGNAL */
    reg signed [31:0] product;
    /* verilator lint_on UNUSEDSIGNAL */
    begin
        product = a * factor + 32'sd16384;
        mul = product[30:15];
    end
endfunction
