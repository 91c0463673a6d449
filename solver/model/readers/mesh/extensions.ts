export const stepExtensions = ['.step', '.stp'];
export const meshExtensions = ['.stl', '.obj', ...stepExtensions];
