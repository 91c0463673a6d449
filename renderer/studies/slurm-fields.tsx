import { type SlurmForm, slurmFields, useSlurmForm } from './slurm-form.ts';

export function SlurmFields() {
  const form = useSlurmForm();
  return (
    <fieldset className="study-slurm" aria-label="Slurm">
      {Object.entries(slurmFields).map(([key, { label, placeholder }]) => (
        <label key={key}>
          {label}
          <input
            placeholder={placeholder}
            spellCheck={false}
            value={form[key as keyof SlurmForm] ?? ''}
            onChange={(event) => useSlurmForm.setState({ [key]: event.target.value })}
          />
        </label>
      ))}
    </fieldset>
  );
}
